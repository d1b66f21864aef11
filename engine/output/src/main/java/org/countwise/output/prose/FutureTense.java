package org.countwise.output.prose;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts a template of the methods into the future tense, so that a report and an analysis plan share their words. It works on the template
 * before that is filled in, and so never changes a user's text. It knows only "was", "were", "had" and the passive with "is" or "are", so the
 * methods' main clauses are written with those.
 */
final class FutureTense {
    /** A condition up to its comma, or a relative pronoun with its verb. English keeps these in the present tense. */
    private static final String SUBORDINATE =
            "(?<clause>\\b(?:[Ww]hen|[Ii]f|[Ww]here|[Uu]nless|[Ww]hoever)\\b[^,.;:]*|\\b(?:that|who|[Ww]hat) (?:was|were|is|are|had)\\b)";

    private static final String ADVERB = "(?<adverb> (?:not|never|then|also|first))?";
    private static final String PARTICIPLE = " (?:\\w+ed|taken|kept|drawn|given|left|set|made)\\b";
    private static final Pattern VERB = Pattern.compile(SUBORDINATE + "|\\{\\{[^}]*}}"
            + "|\\b(?<verb>was|were|had|(?:is|are)(?=(?: not| then| also)?" + PARTICIPLE + "))\\b" + ADVERB);

    private FutureTense() {}

    static String of(String template) {
        Matcher found = VERB.matcher(template);
        StringBuilder future = new StringBuilder();
        while (found.find()) {
            String verb = found.group("verb");
            String adverb = found.group("adverb");
            String words = verb != null
                    ? "will" + (adverb == null ? "" : adverb) + (verb.equals("had") ? " have" : " be")
                    : found.group("clause") != null ? present(found) : found.group();
            found.appendReplacement(future, Matcher.quoteReplacement(words));
        }
        return found.appendTail(future).toString();
    }

    private static String present(MatchResult clause) {
        return clause.group()
                .replaceAll("\\bwas\\b", "is")
                .replaceAll("\\bwere\\b", "are")
                .replaceAll("(?<=\\b(?:they|who) )had\\b", "have")
                .replaceAll("\\bhad\\b", "has");
    }
}
