package org.worldtube.app.expression;

import org.worldtube.app.text.Spelling;
import org.worldtube.mesh.BadInputException;

/** A cursor over an expression's text. It always stands on the start of a token, or at the end. */
final class Tokens {
    private static final char MINUS_SIGN = '−';

    private final ExpressionText source;
    private final String text;
    private int position;

    Tokens(ExpressionText source) {
        this.source = source;
        text = source.text().replace(MINUS_SIGN, '-');
        advanceTo(0);
    }

    static boolean isName(String word) {
        return !word.isEmpty() && nameEnd(word, 0) == word.length();
    }

    int position() {
        return position;
    }

    boolean atEnd() {
        return position == text.length();
    }

    boolean atName() {
        return nameEnd(text, position) > position;
    }

    boolean atNumber() {
        return isDigit(position) || (text.startsWith(".", position) && isDigit(position + 1));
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
        return takeUpTo(nameEnd(text, position));
    }

    double takeNumber() {
        int end = digitsEnd(position);
        if (text.startsWith(".", end)) {
            end = digitsEnd(end + 1);
        }
        if (text.regionMatches(true, end, "e", 0, 1)) {
            int exponent = end + (text.startsWith("-", end + 1) || text.startsWith("+", end + 1) ? 2 : 1);
            end = isDigit(exponent) ? digitsEnd(exponent) : end;
        }
        return Double.parseDouble(takeUpTo(end));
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

    private static int nameEnd(String text, int start) {
        int end = start;
        while (end < text.length()
                && (Character.isLetter(text.charAt(end))
                        || text.charAt(end) == '_'
                        || (end > start && Character.isDigit(text.charAt(end))))) {
            end++;
        }
        return end;
    }

    private int digitsEnd(int start) {
        int end = start;
        while (isDigit(end)) {
            end++;
        }
        return end;
    }

    private boolean isDigit(int place) {
        return place < text.length() && text.charAt(place) >= '0' && text.charAt(place) <= '9';
    }
}
