/** Distance queries and comparisons of the cut, on the asking side and on the answering one. */
@NullMarked
package org.blindhop.bridge.distance;

import org.jspecify.annotations.NullMarked;
