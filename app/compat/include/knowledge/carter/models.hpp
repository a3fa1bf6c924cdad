#pragma once

#include "knowledge/classical/carter/models.hpp"
