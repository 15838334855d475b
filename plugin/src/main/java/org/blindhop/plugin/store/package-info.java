/** Reading Neo4j: scanning a projection, and capturing what each commit does to it. */
@NullMarked
package org.blindhop.plugin.store;

import org.jspecify.annotations.NullMarked;
