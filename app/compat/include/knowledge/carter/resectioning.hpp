#pragma once

#include "knowledge/classical/carter/resectioning.hpp"
