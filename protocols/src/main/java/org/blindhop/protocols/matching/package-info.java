/** Finding what two private lists have in common: openly for both, or as secret places. */
@NullMarked
package org.blindhop.protocols.matching;

import org.jspecify.annotations.NullMarked;
