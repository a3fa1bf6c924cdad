#pragma once

namespace tafel::rhythm {

double strainOf(const Hypothesis& reading, Factor until);

}  // namespace tafel::rhythm
