/** An application that knows jhlo only as a Maven dependency. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
