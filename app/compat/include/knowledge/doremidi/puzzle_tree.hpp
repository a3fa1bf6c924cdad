#pragma once

#include "knowledge/classical/doremidi/puzzle_tree.hpp"
