#pragma once

#include "knowledge/classical/johansen/staff_removal.hpp"
