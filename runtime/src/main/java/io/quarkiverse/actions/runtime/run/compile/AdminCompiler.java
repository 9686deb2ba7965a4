package io.quarkiverse.actions.runtime.run.compile;

import static java.util.stream.Collectors.toMap;

import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Lazy;
import io.quarkiverse.actions.pipeline.Pipeline;
import io.quarkiverse.actions.pipeline.Stages;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.Title;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.TextSearch;
import io.quarkiverse.actions.runtime.run.invoke.MethodCall;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.scope.ScopeRestriction;
import io.quarkiverse.actions.runtime.security.SecurityGuardFactory;
import io.quarkiverse.actions.runtime.text.Placeholders;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compiles all admins at start-up. */
@Singleton
public final class AdminCompiler {

    @Produces
    @Singleton
    AdminRegistry compile(
            RecordedActions recorded, EntityRegistry entities, SecurityGuardFactory guards, ActionsConfig config) {
        List<AdminPlan> admins = new ArrayList<>();
        for (AdminModel admin : recorded.admins()) {
            EntityType<?> type = entities.type(Classes.load(admin.entity()));
            entities.titles().addPlural(type.javaType(), admin.label());
            if (!admin.title().isEmpty()) {
                entities.titles()
                        .add(type.javaType(), title(admin, type, entities, recorded, config.defaultTimeZone()));
            }
            admins.add(new AdminPlan(
                    admin,
                    type,
                    guards.forAdmin(admin, recorded.classChecks()),
                    rows(admin.scope(), type, recorded),
                    admin.segments().stream()
                            .collect(toMap(AdminModel.Segment::name, segment -> rows(segment.steps(), type, recorded))),
                    computedColumns(admin, recorded)));
        }
        return new AdminRegistry(admins, new TextSearch(config.search().ignoreAccents()));
    }

    /** A title has its times in the default zone, so that an object has one name for everybody. */
    private static Title title(
            AdminModel admin, EntityType<?> type, EntityRegistry entities, RecordedActions recorded, ZoneId zone) {
        ScalarTypeRegistry scalars = new ScalarTypeRegistry(recorded.types().fieldTypes());
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        Placeholders.names(admin.title()).forEach(path -> attributes.put(path, type.attribute(path)));
        return new Title(
                admin.title(),
                attributes,
                texts -> new ValueFormatter(texts, new LocaleAndZone(texts.locale(), zone), entities, scalars)::of);
    }

    private static Pipeline<QuerySet<?>> rows(List<StepModel> steps, EntityType<?> type, RecordedActions recorded) {
        Stages stages = Stages.none();
        for (StepModel step : steps) {
            stages = stages.define(
                    Arg.of(step.target()), recorded.call(step.method()).lazy(step.reads()));
        }
        return stages.around(Lazy.<QuerySet<?>>reading(
                List.of(), args -> ScopeRestriction.restrict(QuerySet.all(type.javaType()), steps, args)));
    }

    private static Map<String, MethodCall> computedColumns(AdminModel admin, RecordedActions recorded) {
        Map<String, MethodCall> computed = new HashMap<>();
        Stream.concat(admin.columns().stream(), admin.details().stream())
                .forEach(column -> Optional.ofNullable(column.computed())
                        .ifPresent(method -> computed.put(column.name(), recorded.call(method))));
        return computed;
    }
}
