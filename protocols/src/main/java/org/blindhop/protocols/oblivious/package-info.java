/**
 * Moving and selecting shared values under the control of bits that only one party knows:
 * permutations, extended permutations (OEP) and group aggregation (OGA).
 */
@NullMarked
package org.blindhop.protocols.oblivious;

import org.jspecify.annotations.NullMarked;
