#pragma once

#include "knowledge/networks/ink_masks.hpp"
