package dev.undershoot.modeling.expression;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Typography;
import dev.undershoot.modeling.source.Wording;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts an expression's text into numbers, words and symbols, one token ahead. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?");

    enum Kind {
        NUMBER,
        WORD,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int offset) {
        boolean is(String other) {
            return text.equals(other);
        }
    }

    private final String text;
    private final IntFunction<Position> positions;
    private final Matcher number;
    private int offset;
    private Token next;

    Lexer(String text, IntFunction<Position> positions) {
        this.text = Typography.plain(text);
        this.positions = positions;
        this.number = NUMBER.matcher(this.text);
        this.next = scan();
    }

    Token peek() {
        return next;
    }

    Token take() {
        Token taken = next;
        next = scan();
        return taken;
    }

    boolean skip(String token) {
        boolean found = next.is(token);
        if (found) {
            take();
        }
        return found;
    }

    Position position(Token token) {
        return positions.apply(token.offset());
    }

    InputException fault(Token token, String cause, String remedy) {
        return new InputException(position(token), cause, remedy);
    }

    /** Returns whether the token is a comma with a digit right on either side. */
    boolean isDecimalComma(Token token) {
        int at = token.offset();
        return token.is(",")
                && at > 0
                && at + 1 < text.length()
                && Character.isDigit(text.charAt(at - 1))
                && Character.isDigit(text.charAt(at + 1));
    }

    Expr.Rational value(Token token) {
        if (token.text().length() > Limits.NUMBER_DIGITS) {
            throw fault(token, "this number has over " + Limits.NUMBER_DIGITS + " digits", "Round it; 17 are enough");
        }
        double rounded = Double.parseDouble(token.text());
        if (rounded == 0 && token.text().matches("[0.]+([eE].*)?")) {
            return Expr.Rational.of(0);
        }
        if (rounded == 0 || Double.isInfinite(rounded)) {
            throw fault(
                    token,
                    Wording.quote(token.text()) + " is beyond the range of double precision",
                    "Keep magnitudes between 1e-308 and 1e308");
        }
        return Expr.Rational.of(new BigDecimal(token.text()));
    }

    private Token scan() {
        while (offset < text.length() && Character.isWhitespace(text.charAt(offset))) {
            offset++;
        }
        int start = offset;
        if (start == text.length()) {
            return new Token(Kind.END, "", start);
        }
        if (number.region(start, text.length()).lookingAt()) {
            offset = number.end();
            return new Token(Kind.NUMBER, number.group(), start);
        }
        int c = text.codePointAt(start);
        if (Names.isStart(c)) {
            while (offset < text.length() && continuesWord()) {
                offset += Character.charCount(text.codePointAt(offset));
            }
            return new Token(Kind.WORD, Typography.composed(text.substring(start, offset)), start);
        }
        if (text.startsWith("**", start)) {
            offset += 2;
            return new Token(Kind.SYMBOL, "^", start);
        }
        offset += Character.charCount(c);
        return switch (c) {
            case '×', '·', '⋅', '∗' -> new Token(Kind.SYMBOL, "*", start);
            case '÷', '∕' -> new Token(Kind.SYMBOL, "/", start);
            case '°' -> new Token(Kind.WORD, "deg", start);
            default -> new Token(Kind.SYMBOL, Character.toString(c), start);
        };
    }

    private boolean continuesWord() {
        int c = text.codePointAt(offset);
        return Names.isPart(c)
                || (c == '.' && offset + 1 < text.length() && Names.isStart(text.codePointAt(offset + 1)));
    }
}
