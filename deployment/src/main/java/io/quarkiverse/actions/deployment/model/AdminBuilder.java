package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.LabelAttributes;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.deployment.verify.BuildErrors;
import io.quarkiverse.actions.deployment.verify.ErrorCode;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.deployment.verify.SecurityAnnotationCheck;
import io.quarkiverse.actions.runtime.entity.KeyPartType;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Builds the model of one admin. The model is of use only if no mistake was noted on the way. */
public final class AdminBuilder {

    private static final int DEFAULT_COLUMNS = 7;
    private static final int MAX_PAGE_SIZE = 1000;
    private static final Set<String> LIST_PARAMETERS = Set.of("q", "sort", "page");
    private static final List<Class<?>> DATES =
            List.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class, ZonedDateTime.class);

    private final AdminDeclaration site;
    private final ModelContext analysis;
    private final TypeIndex types;
    private final BuildErrors mistakes;
    private final Map<String, BeanMethod> methods;
    private final AnnotationInstance annotation;
    private final Type entity;
    private final AttributeCheck attributes;
    private final Map<String, BeanMethod> computed = new LinkedHashMap<>();

    /** Adds each method that the admin calls to {@code methods}, under its {@link MethodModel#key()}. */
    public AdminBuilder(AdminDeclaration site, ModelContext analysis, Map<String, BeanMethod> methods) {
        this.site = site;
        this.analysis = analysis;
        this.types = analysis.types();
        this.mistakes = analysis.mistakes();
        this.methods = methods;
        this.annotation = site.bean().declaredAnnotation(Annotations.ADMIN);
        this.entity = annotation.value("entity").asClass();
        this.attributes = new AttributeCheck(types, mistakes);
        site.members().stream()
                .filter(member -> !member.isCompanion())
                .forEach(member -> computed.put(member.method().name(), member));
    }

    public Optional<AdminModel> build() {
        if (!types.isEntity(entity)) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    site.place(),
                    TypeIndex.display(entity) + " is not an entity",
                    "Name an @Entity class.");
            return Optional.empty();
        }
        new KeyCheck(types, mistakes).check(entity, site.place());
        List<String> declared = Annotations.texts(annotation, "columns");
        List<String> shown = declared.isEmpty() ? harmless() : declared;
        List<ColumnModel> columns = shown.stream()
                .limit(declared.isEmpty() ? DEFAULT_COLUMNS : shown.size())
                .map(name -> column(name, false))
                .toList();
        String name = types.entityName(entity);
        String label = Annotations.text(annotation, "label");
        return Optional.of(new AdminModel(
                entity.name().toString(),
                Names.kebab(name),
                label.isEmpty() ? Names.readable(name) : label,
                columns,
                orElse("details", shown).stream()
                        .map(path -> column(path, true))
                        .toList(),
                search(),
                filters(declared.isEmpty() ? shown : List.of()),
                sort(columns),
                fetch(),
                pageSize(),
                access(),
                new AdminScope(site, analysis, methods).build(entity)));
    }

    private List<String> orElse(String attribute, List<String> otherwise) {
        return Annotations.value(annotation, attribute)
                .map(value -> List.of(value.asStringArray()))
                .orElse(otherwise);
    }

    /** What can be shown unasked. Hashes and tokens are text, so only the text that people know an object by is. */
    private List<String> harmless() {
        Stream<String> others = types.attributes(entity).stream()
                .filter(field -> !field.hasDeclaredAnnotation(Version.class))
                .filter(field -> {
                    Type type = TypeIndex.boxed(types.typeOf(entity, field));
                    return hasFewValues(type)
                            || isDate(type)
                            || types.isEntity(type)
                            || types.isSubclass(type, DotName.createSimple(Number.class));
                })
                .map(FieldInfo::name)
                .filter(name -> !Names.looksSecret(name));
        return Stream.of(idsOf(entity).stream(), namesOf(entity).stream(), computed.keySet().stream(), others)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private List<String> idsOf(Type owner) {
        return types.attributes(owner).stream()
                .flatMap(field -> field.hasDeclaredAnnotation(EmbeddedId.class)
                        ? types.attributes(field.type()).stream().map(part -> field.name() + "." + part.name())
                        : field.hasDeclaredAnnotation(Id.class) ? Stream.of(field.name()) : Stream.empty())
                .toList();
    }

    private List<String> namesOf(Type owner) {
        List<String> inLabel = new LabelAttributes(types).of(owner);
        return inLabel.isEmpty()
                ? Stream.of("name", "title")
                        .filter(name -> attributes
                                .follow(owner, name)
                                .filter(type -> TypeIndex.is(type, String.class))
                                .isPresent())
                        .toList()
                : inLabel.stream().filter(name -> !Names.looksSecret(name)).toList();
    }

    private ColumnModel column(String name, boolean mayBeCollection) {
        BeanMethod method = computed.get(name);
        if (method != null) {
            String label = Annotations.text(method.role(), "label");
            return new ColumnModel(name, label.isEmpty() ? Names.readable(name) : label, "", bind(method));
        }
        Optional<Type> type = checked(
                name,
                "be shown",
                "Name a single value, or a part of an embedded object. Only the details can list a collection of entities.",
                found -> isSingle(found)
                        || (mayBeCollection
                                && !name.contains(".")
                                && TypeIndex.isCollection(found)
                                && types.isEntity(TypeIndex.argument(found))));
        String sortPath = type.filter(found -> isSingle(found) && !isPassword(name))
                .flatMap(found -> types.isEntity(found)
                        ? Stream.concat(new LabelAttributes(types).of(found).stream(), idsOf(found).stream())
                                .findFirst()
                                .map(inside -> name + "." + inside)
                        : Optional.of(name))
                .orElse("");
        return new ColumnModel(name, Names.readable(name), sortPath, null);
    }

    private MethodModel bind(BeanMethod member) {
        List<Parameter> parameters = member.parameters();
        MethodModel method = ParameterBinder.model(
                member, List.of(new Binding(Binding.Source.VALUE, ActionModel.OBJECT, false, false)), analysis);
        if (parameters.size() != 1
                || !types.isAssignable(entity, parameters.get(0).type())
                || method.async()
                || method.blocking()
                || member.returnType().kind() == Type.Kind.VOID) {
            mistakes.add(
                    ErrorCode.BAD_SIGNATURE,
                    member.place(),
                    "a @Computed method takes one " + TypeIndex.display(entity) + " and returns a value at once",
                    "List the associations that it reads under fetch.");
        }
        methods.put(method.key(), member);
        return method;
    }

    private List<String> search() {
        Predicate<Type> searchable =
                type -> KeyPartType.of(TypeIndex.boxed(type).name().toString()).isPresent();
        List<String> paths = orElse(
                "search",
                Stream.concat(
                                new LabelAttributes(types).of(entity).stream(),
                                Annotations.texts(annotation, "columns").isEmpty()
                                        ? namesOf(entity).stream()
                                        : Stream.empty())
                        .toList());
        if (annotation.value("search") == null) {
            return Stream.concat(
                            paths.stream(),
                            idsOf(entity).stream()
                                    .filter(id -> attributes
                                            .follow(entity, id)
                                            .filter(searchable)
                                            .isPresent()))
                    .distinct()
                    .toList();
        }
        paths.forEach(path -> checked(path, "be searched", "Name text, a number or a UUID.", searchable));
        return paths.stream().filter(path -> !isPassword(path)).toList();
    }

    /** A search in a password, or an order by it, would give it away. */
    private boolean isPassword(String path) {
        return !computed.containsKey(path) && new PasswordAttributes(types).isAt(entity, path);
    }

    private List<String> filters(List<String> candidates) {
        List<String> paths = orElse(
                "filters",
                candidates.stream()
                        .filter(path -> !LIST_PARAMETERS.contains(path)
                                && !computed.containsKey(path)
                                && attributes
                                        .follow(entity, path)
                                        .filter(this::hasFewValues)
                                        .isPresent())
                        .toList());
        for (String path : paths) {
            checked(
                            path,
                            "be filtered by",
                            "Name an enum, a boolean, a date or a to-one association, other than q, sort and page.",
                            type -> !LIST_PARAMETERS.contains(path)
                                    && (hasFewValues(type) || isDate(type) || types.isEntity(type)))
                    .filter(types::isEntity)
                    .ifPresent(target -> new KeyCheck(types, mistakes).check(target, site.place()));
        }
        return paths;
    }

    private String sort(List<ColumnModel> columns) {
        String sort = Annotations.text(annotation, "sort");
        String name = sort.replaceFirst("^-", "");
        if (isPassword(name)) {
            return "";
        }
        List<String> sortable = columns.stream()
                .filter(column -> !column.sortPath().isEmpty())
                .map(ColumnModel::name)
                .toList();
        if (!sort.isEmpty() && !sortable.contains(name)) {
            mistakes.unknown(site.place(), "'" + name + "' is no column to sort by", name, sortable, "");
        }
        return sort;
    }

    private List<String> fetch() {
        List<String> paths = Annotations.texts(annotation, "fetch");
        paths.forEach(path -> checked(
                path,
                "be fetched",
                "Name an association.",
                type -> types.isEntity(type) || TypeIndex.isCollection(type)));
        return paths;
    }

    private int pageSize() {
        int size = annotation.valueWithDefault(types.index(), "pageSize").asInt();
        if (size < 1 || size > MAX_PAGE_SIZE) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    site.place(),
                    "a page cannot have " + size + " rows",
                    "Keep pageSize from 1 to " + MAX_PAGE_SIZE + ".");
        }
        return size;
    }

    private AccessModel access() {
        SecurityAnnotationCheck annotations = new SecurityAnnotationCheck(types, mistakes);
        annotations.checkClass(site.bean());
        site.members().forEach(annotations::checkMethod);
        SecurityAnnotation security = SecurityAnnotation.of(site.bean(), types);
        if (security.annotations().isEmpty() || !security.parametersRead(types).isEmpty()) {
            mistakes.add(
                    ErrorCode.NO_SECURITY,
                    site.place(),
                    "an admin says who may see it",
                    "Add @RolesAllowed, @Authenticated, @PermitAll or a @PermissionsAllowed that reads no argument to the class.");
        }
        return security.model();
    }

    private Optional<Type> checked(String path, String use, String fix, Predicate<Type> fits) {
        Optional<Type> type = attributes.require(entity, path, site.place(), computed.keySet());
        if (type.filter(fits.negate()).isPresent()) {
            mistakes.add(ErrorCode.BAD_ATTRIBUTE_PATH, site.place(), "'" + path + "' cannot " + use, fix);
        }
        return type.filter(fits);
    }

    private boolean isSingle(Type type) {
        return !TypeIndex.isCollection(type) && !TypeIndex.is(type, Map.class) && !attributes.isEmbeddable(type);
    }

    private boolean hasFewValues(Type type) {
        return TypeIndex.is(TypeIndex.boxed(type), Boolean.class)
                || types.classOf(type).filter(ClassInfo::isEnum).isPresent();
    }

    private static boolean isDate(Type type) {
        return DATES.stream().anyMatch(date -> TypeIndex.is(type, date));
    }
}
