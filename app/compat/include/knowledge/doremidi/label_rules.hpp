#pragma once

#include "knowledge/classical/doremidi/label_rules.hpp"
