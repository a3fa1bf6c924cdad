#pragma once

#include "knowledge/classical/carter/recognition.hpp"
