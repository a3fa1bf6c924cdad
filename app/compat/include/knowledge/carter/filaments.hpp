#pragma once

#include "knowledge/classical/carter/filaments.hpp"
