package io.quarkiverse.actions.runtime.run;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.Option;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a page needs from the database to draw the form of an action.
 *
 * @param subject the label of the selected object, or the number of several
 * @param obstacles why the action cannot run, whatever is typed
 * @param choices the entries of each input that has {@code @Choices}; none for one that has too many
 * @param rows the entries for each entity that a field without choices refers to, likewise
 */
public record FormState(
        Optional<String> subject,
        List<Problem> obstacles,
        Map<String, Optional<List<Option>>> choices,
        Map<EntityType<?>, Optional<List<Option>>> rows) {}
