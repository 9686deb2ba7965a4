package io.quarkiverse.actions.runtime.run.state;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Outcome;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The outcome of a run, filled in as it goes. */
public final class OutcomeBuilder implements Outcome {

    private final UUID run;
    private final int limit;
    private final boolean keepsAllResults;
    private final List<Message> messages = new ArrayList<>();
    private final List<Problem> errors = new ArrayList<>();
    private final Map<String, @Nullable Object> results = new LinkedHashMap<>();
    private final List<@Nullable Object> resultsOverLimit = new ArrayList<>();
    private String message = "";
    private @Nullable URI nextUrl;
    private @Nullable Object result;
    private int done;
    private int skipped;
    private int failed;
    private boolean truncated;
    private List<StepState> steps = List.of();

    OutcomeBuilder(UUID run, int limit, boolean keepsAllResults) {
        this.keepsAllResults = keepsAllResults;
        this.run = run;
        this.limit = limit;
    }

    public void addResult(EntityKey key, @Nullable Object value) {
        String text = key.text();
        if (results.size() < limit || results.containsKey(text)) {
            results.put(text, value);
        } else {
            truncated = true;
            if (keepsAllResults) {
                resultsOverLimit.add(value);
            }
        }
    }

    /** The results in order: all of them if the action has asked for that, and otherwise those of {@link #results()}. */
    public List<@Nullable Object> keptResults() {
        List<@Nullable Object> all = new ArrayList<>(results.values());
        all.addAll(resultsOverLimit);
        return Collections.unmodifiableList(all);
    }

    public void setResult(@Nullable Object value) {
        result = value;
    }

    public void addDone(int count) {
        done += count;
    }

    /** Counts objects that were dealt with before this run, or this attempt of it. */
    void addEarlierCounts(int earlierDone, int earlierSkipped, int earlierFailed) {
        done += earlierDone;
        skipped += earlierSkipped;
        failed += earlierFailed;
    }

    public void setSteps(List<StepState> states) {
        steps = states;
    }

    @Override
    public List<StepState> steps() {
        return steps;
    }

    public void addSkipped(Problem why) {
        skipped++;
        errors.add(why);
    }

    public void addFailed(List<Problem> why) {
        failed++;
        errors.addAll(why);
    }

    public int failed() {
        return failed;
    }

    public void addMessage(Message remark) {
        if (messages.size() < limit) {
            messages.add(remark);
        }
    }

    /** Adds a warning unless it is there already. The limit on messages does not apply, so that it is never dropped. */
    public void warnOnce(String text) {
        Message warning = new Message(Message.Level.WARNING, text);
        if (!messages.contains(warning)) {
            messages.add(warning);
        }
    }

    public void dropMessagesFrom(int index) {
        messages.subList(index, messages.size()).clear();
    }

    public void setMessageAndUrl(String text, @Nullable URI url) {
        message = text;
        nextUrl = url;
    }

    @Override
    public UUID run() {
        return run;
    }

    @Override
    public String message() {
        return message;
    }

    @Override
    public List<Message> messages() {
        return Collections.unmodifiableList(messages);
    }

    @Override
    public Optional<URI> nextUrl() {
        return Optional.ofNullable(nextUrl);
    }

    @Override
    public int done() {
        return done;
    }

    @Override
    public int skipped() {
        return skipped;
    }

    @Override
    public List<Problem> errors() {
        return Collections.unmodifiableList(errors);
    }

    @Override
    public @Nullable Object result() {
        return result;
    }

    @Override
    public Map<String, @Nullable Object> results() {
        return Collections.unmodifiableMap(results);
    }

    @Override
    public boolean truncated() {
        return truncated;
    }

    @Override
    public String toString() {
        return "Outcome[run=" + run + ", done=" + done + ", skipped=" + skipped + ", failed=" + failed + "]";
    }
}
