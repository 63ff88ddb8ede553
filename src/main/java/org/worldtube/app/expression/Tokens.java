package org.worldtube.app.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;

/** A cursor over an expression's text. It always stands on the start of a token, or at the end. */
final class Tokens {
    private static final char MINUS_SIGN = '−';
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final ExpressionText source;
    private final String text;
    private int position;

    Tokens(ExpressionText source) {
        this.source = source;
        text = source.text().replace(MINUS_SIGN, '-');
        advanceTo(0);
    }

    static boolean isName(String word) {
        return NAME.matcher(word).matches();
    }

    int position() {
        return position;
    }

    boolean atEnd() {
        return position == text.length();
    }

    boolean atName() {
        return end(NAME) > position;
    }

    boolean atNumber() {
        return end(NUMBER) > position;
    }

    /** Passes the symbol if it comes next. */
    boolean take(String symbol) {
        boolean found = text.startsWith(symbol, position);
        if (found) {
            advanceTo(position + symbol.length());
        }
        return found;
    }

    void expect(String symbol) {
        if (!take(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    String takeName() {
        return takeUpTo(end(NAME));
    }

    double takeNumber() {
        return Double.parseDouble(takeUpTo(end(NUMBER)));
    }

    BadInputException unexpected(String wanted) {
        String found = atEnd() ? "the end" : Spelling.quoted(text.substring(position));
        return errorAt(position, "expected " + wanted + " but found " + found);
    }

    BadInputException errorAt(int place, String cause) {
        return source.error("at character " + (place + 1) + ": " + cause);
    }

    private String takeUpTo(int end) {
        String token = text.substring(position, end);
        advanceTo(end);
        return token;
    }

    private void advanceTo(int place) {
        position = place;
        while (!atEnd()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
    }

    /** Where such a token ends; at the position if none begins there. */
    private int end(Pattern token) {
        Matcher matcher = token.matcher(text).region(position, text.length());
        return matcher.lookingAt() ? matcher.end() : position;
    }
}
