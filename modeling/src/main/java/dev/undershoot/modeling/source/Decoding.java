package dev.undershoot.modeling.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns bytes into text, in whichever encoding an editor or a spreadsheet chose. */
final class Decoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf|ucs))([A-Za-z][\\w.-]*)");

    private Decoding() {}

    static String decode(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1);
        if (head.startsWith("\u00FF\u00FE\0\0") || head.startsWith("\0\0\u00FE\u00FF")) {
            return new String(bytes, Charset.forName("UTF-32"));
        } else if (head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF")) {
            return new String(bytes, StandardCharsets.UTF_16);
        } else if (head.length() > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        Matcher declared = DECLARED.matcher(head);
        boolean known = declared.lookingAt() && Charset.isSupported(declared.group(1));
        return utf8(bytes, known ? Charset.forName(declared.group(1)) : WINDOWS);
    }

    /** Falls back byte by byte, so that one legacy character in a comment does not garble the Greek names. */
    private static String utf8(byte[] bytes, Charset fallback) {
        char[] legacy = new char[256];
        for (int b = 0; b < legacy.length; b++) {
            legacy[b] = (new String(new byte[] {(byte) b}, fallback) + "\uFFFD").charAt(0);
        }
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(legacy[in.get() & 0xFF]);
        }
        return out.flip().toString();
    }
}
