#pragma once

#include "knowledge/networks/marker.hpp"
