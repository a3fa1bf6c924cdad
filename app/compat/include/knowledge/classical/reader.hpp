#pragma once

#include "agents/classical/classical_reader.hpp"
