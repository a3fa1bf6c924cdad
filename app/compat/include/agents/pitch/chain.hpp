#pragma once

#include "knowledge/chain.hpp"
