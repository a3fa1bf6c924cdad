#pragma once

#include "agents/symbols/question.hpp"
