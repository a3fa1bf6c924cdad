#pragma once

#include "knowledge/classical/carter/object.hpp"
