package io.quarkiverse.actions.runtime.history;

import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.store.RunRow;
import io.quarkiverse.actions.runtime.store.RunStatus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Masks passwords when the history is read, in case a run was recorded before its input was recognized as one. */
record RecordedPasswords(ActionCatalog catalog) {

    RunRow masked(RunRow run) {
        Map<String, Object> input = new LinkedHashMap<>(run.input());
        List<String> passwords = new ArrayList<>();
        run.input().forEach((path, value) -> {
            String text = String.valueOf(value);
            if (!text.isEmpty() && isPassword(run, path, text)) {
                input.put(path, ValueFormatter.MASK);
                passwords.add(text.strip());
            }
        });
        RunStatus old = run.status();
        return new RunRow(
                run.id(),
                run.action(),
                run.owner(),
                run.surface(),
                run.background(),
                run.keys(),
                run.keyCount(),
                input,
                new RunStatus(
                        old.state(),
                        Passwords.scrub(old.message(), passwords),
                        old.total(),
                        old.done(),
                        old.skipped(),
                        old.failed()),
                run.startedAt(),
                run.endedAt(),
                run.reached(),
                run.cancelRequested(),
                run.timeLeft(),
                run.hasPayload());
    }

    /** If the declared form has no such field, only its name and text can tell. */
    private boolean isPassword(RunRow run, String path, String text) {
        return catalog.find(run.action())
                .flatMap(plan -> plan.form().find(path))
                .map(field -> field.settings().isSecret())
                .orElseGet(() ->
                        Passwords.isName(String.join("_", FieldPath.of(path).names())) && !text.matches("true|false"));
    }
}
