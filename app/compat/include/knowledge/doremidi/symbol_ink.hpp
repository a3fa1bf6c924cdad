#pragma once

#include "knowledge/classical/doremidi/symbol_ink.hpp"
