/** How two instances talk. {@link org.blindhop.bridge.Bridge} is the way in. */
@NullMarked
package org.blindhop.bridge;

import org.jspecify.annotations.NullMarked;
