#pragma once

#include "knowledge/classical/carter/beaming.hpp"
