package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Upload;
import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Size;
import java.util.Optional;

@RolesAllowed("support")
public class CustomerActions {

    private final ReactiveMailer mailer;

    CustomerActions(ReactiveMailer mailer) {
        this.mailer = mailer;
    }

    @Action(description = "The customer must choose a new password at the next sign-in.", destructive = true)
    void resetPassword(@Selected Customer customer) {
        customer.mustResetPassword = true;
    }

    @Action(description = "Sends the customer a message, with a PDF if you like.")
    @ActionForm(confirmLabel = "Send")
    void mail(
            @Selected Customer customer,
            @Size(max = 120) String subject,
            @Size(max = 10_000) String message,
            @Input(accept = ".pdf", maxBytes = 2 * 1024 * 1024) Optional<Upload> attachment,
            ActionCall call) {
        customer.lastMailSubject = subject;
        Mail mail = Mail.withText(customer.email, subject, message);
        call.afterCommit(() -> send(mail, attachment));
    }

    private Uni<Void> send(Mail mail, Optional<Upload> attachment) {
        if (attachment.isEmpty()) {
            return mailer.send(mail);
        }
        Upload file = attachment.get();
        return file.bytes().chain(bytes -> mailer.send(mail.addAttachment(file.name(), bytes, "application/pdf")));
    }
}
