#pragma once

#include "knowledge/classical/doremidi/decision_tree.hpp"
