/**
 * Reads and writes audio files with the FFmpeg libraries, in process. FFmpeg sees only bytes, never a name.
 */
@NullMarked
package io.chordstream.ffmpeg;

import org.jspecify.annotations.NullMarked;
