#pragma once

#include "knowledge/classical/muser/shape.hpp"
