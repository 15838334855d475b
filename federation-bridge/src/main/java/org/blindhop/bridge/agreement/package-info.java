/**
 * What two banks keep in step on one connection while their data changes: the cut that both have,
 * and the places of their shared nodes.
 */
@NullMarked
package org.blindhop.bridge.agreement;

import org.jspecify.annotations.NullMarked;
