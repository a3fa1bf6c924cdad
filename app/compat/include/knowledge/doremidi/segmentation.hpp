#pragma once

#include "knowledge/classical/doremidi/segmentation.hpp"
