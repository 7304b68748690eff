/** What tests need from outside their module: the checkout, the data folder and other programs. */
@NullMarked
package io.chordstream.testkit;

import org.jspecify.annotations.NullMarked;
