#pragma once

#include "knowledge/classical/muser/detectors.hpp"
