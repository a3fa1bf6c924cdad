#pragma once

#include "knowledge/classical/johansen/templates.hpp"
