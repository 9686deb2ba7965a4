package io.quarkiverse.actions.runtime.text;

/**
 * The codes of the problems that the extension raises itself. A violated constraint has the name of its annotation as
 * its code.
 */
public final class ProblemCodes {

    public static final String REJECTED = "rejected";
    public static final String REQUIRED = "required";
    public static final String INVALID = "invalid";
    public static final String NOT_A_CHOICE = "not-a-choice";
    public static final String NOT_ALLOWED = "not-allowed";
    public static final String MIN = "min";
    public static final String MAX = "max";
    public static final String SIZE = "size";
    public static final String TOO_FEW_ROWS = "too-few-rows";
    public static final String TOO_MANY_ROWS = "too-many-rows";
    public static final String ELSEWHERE = "elsewhere";
    public static final String UNKNOWN_MEMBER = "unknown-member";
    public static final String MALFORMED = "malformed";
    public static final String INVALID_KEY = "invalid-key";
    public static final String NOT_FOUND = "not-found";
    public static final String UNKNOWN_ACTION = "unknown-action";
    public static final String UNAUTHORIZED = "unauthorized";
    public static final String FORBIDDEN = "forbidden";
    public static final String CROSS_SITE = "cross-site";
    public static final String CONFLICT = "conflict";
    public static final String LOCKED = "locked";
    public static final String OVER_LIMIT = "over-limit";
    public static final String UNSUPPORTED_MEDIA_TYPE = "unsupported-media-type";
    public static final String FAULT = "fault";
    public static final String UNANSWERED = "unanswered";
    public static final String EXPIRED = "expired";
    public static final String NO_SUCH_PAGE = "no-such-page";
    public static final String IN_PROGRESS = "in-progress";
    public static final String KEY_REUSED = "key-reused";
    public static final String STALE = "stale";
    public static final String OUTCOME_UNKNOWN = "outcome-unknown";
    public static final String NO_CONNECTION = "no-connection";
    public static final String PARTLY_DONE = "partly-done";

    private ProblemCodes() {}
}
