#pragma once

#include "knowledge/networks/detector.hpp"
