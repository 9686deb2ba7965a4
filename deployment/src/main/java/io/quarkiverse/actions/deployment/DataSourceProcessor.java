package io.quarkiverse.actions.deployment;

import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Produce;
import io.quarkus.hibernate.orm.deployment.spi.AdditionalJpaModelBuildItem;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** Fails the build, with instructions, if an application has actions but no reactive PostgreSQL data source. */
class DataSourceProcessor {

    /**
     * Declaring this product makes Hibernate's build steps wait for this one. Otherwise they could fail first,
     * with a less helpful message.
     */
    @BuildStep
    @Produce(AdditionalJpaModelBuildItem.class)
    void requirePostgres(DeclaredActionsBuildItem discovered, Capabilities capabilities) {
        if (discovered.isEmpty()) {
            return;
        }
        Config config = ConfigProvider.getConfig();
        String kind = config.getOptionalValue("quarkus.datasource.db-kind", String.class)
                .orElse("postgresql");
        List<String> fixes = new ArrayList<>();
        if (capabilities.isMissing(Capability.REACTIVE_PG_CLIENT)) {
            fixes.add("Add the dependency io.quarkus:quarkus-reactive-pg-client.");
        }
        if (!Set.of("postgresql", "pgsql", "pg").contains(kind.toLowerCase(Locale.ROOT))) {
            fixes.add("Set quarkus.datasource.db-kind to postgresql, not " + kind + ".");
        }
        if (!config.getOptionalValue("quarkus.datasource.reactive", Boolean.class)
                .orElse(true)) {
            fixes.add("Remove quarkus.datasource.reactive=false.");
        }
        if (!fixes.isEmpty()) {
            throw new ConfigurationException(
                    "[no-data-source] Quarkus Actions needs a reactive PostgreSQL data source as the default one.\n    Fix: "
                            + String.join(" ", fixes) + " Point quarkus.datasource.reactive.url at the database.");
        }
    }
}
