#pragma once

#include "app/inspector/session.hpp"

namespace tafel::inspector {

using Desk = Session;
using DeskStatus = SessionStatus;

}  // namespace tafel::inspector
