package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.runtime.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises inputs and attributes that are clearly passwords. It accepts fewer names than {@link Names#looksSecret},
 * because that only decides what is shown by default, whereas a password is masked even if the application asks to show
 * it.
 */
public final class Passwords {
    /** The annotation of security-jpa, which an application need not have. */
    public static final String ANNOTATION = "io.quarkus.security.jpa.Password";

    /** What is shown in place of a password or any other secret. */
    public static final String MASK = "••••••";

    /** Shorter secrets are not masked. They would match parts of ordinary words, and the gaps would reveal them. */
    private static final int MIN_MASKED_LENGTH = 4;

    private static final String PASSWORD_WORDS = "passwor[dt]|passwd|pwd|(?:^|-)(?:pass-?(?:word|phrase|code)|pw)"
            + "|^(?:(?:new|old|current|confirm|user|admin|db)-)?pass";
    private static final String SUFFIXES =
            "hash|hashed|digest|salt|bcrypt|md|sha|encrypted|encoded|enc|plain|clear|text|raw|value"
                    + "|new|old|current|confirm|confirmed|confirmation|repeat|repeated|retype|again|check|verify|verification|\\d";
    private static final Pattern NAME =
            Pattern.compile("(?:(?:" + PASSWORD_WORDS + ")s?)(?:-?(?:" + SUFFIXES + "))*(?:-(?:for|of)-.+)?$");

    private Passwords() {}

    /** True for {@code newPassword} and {@code passwordHash}, but not for {@code passwordHint}. */
    public static boolean isName(String name) {
        return NAME.matcher(Names.kebab(name)).find();
    }

    /**
     * Whether a value of this type can be a password: text, or one of the application's own classes. A boolean, a
     * number, a date or an enum, such as {@code passwordChanged}, only says something about a password.
     */
    public static boolean canBePasswordType(String className, boolean isEnum) {
        return className.equals(String.class.getName())
                || (!isEnum && className.contains(".") && !className.startsWith("java."))
                || className.equals(char[].class.getName())
                || className.equals(byte[].class.getName());
    }

    /** The text with these secrets masked. The longest go first, since one may be part of another. */
    public static String scrub(String text, List<String> secrets) {
        String scrubbed = text;
        for (String secret : secrets.stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList()) {
            scrubbed = secret.length() < MIN_MASKED_LENGTH ? scrubbed : scrubbed.replace(secret, MASK);
        }
        return scrubbed;
    }
}
