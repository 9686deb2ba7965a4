package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.runtime.input.parse.RequestFingerprint;
import java.util.function.Function;

/**
 * Makes a call run only once, however often it is sent.
 *
 * @param value unique among the keys of its caller
 * @param fingerprint tells a repeat from another call that uses the same key
 * @param reply writes the reply that is stored for repeats. It must not fail
 */
public record IdempotencyKey(String value, RequestFingerprint fingerprint, Function<Outcome, String> reply) {}
