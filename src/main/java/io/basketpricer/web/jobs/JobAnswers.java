package io.basketpricer.web.jobs;

import io.basketpricer.contract.ProblemException;
import io.basketpricer.jobs.Job;
import io.basketpricer.jobs.JobDocuments;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Adds a job's request and result just before it is written, so that they are in memory for no longer than that. */
@ControllerAdvice(assignableTypes = JobController.class)
class JobAnswers implements ResponseBodyAdvice<Object> {
    private final JobDocuments documents;

    JobAnswers(JobDocuments documents) {
        this.documents = documents;
    }

    @Override
    public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converterType) {
        return true;
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returnType,
            MediaType contentType,
            Class<? extends HttpMessageConverter<?>> converterType,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        if (!(body instanceof Job job)) {
            return body;
        }
        try {
            return documents.addTo(job, JobAnswers::afterResponse);
        } catch (ProblemException e) {
            if (!response.getHeaders().containsHeader(HttpHeaders.LOCATION)) {
                throw e;
            }
            // This answers a submission, whose job is stored: an error would invite the caller to make a second one.
            response.setStatusCode(HttpStatus.ACCEPTED);
            response.getHeaders().set(HttpHeaders.RETRY_AFTER, JobController.POLL_SECONDS);
            return job;
        }
    }

    private static void afterResponse(Runnable action) {
        RequestContextHolder.currentRequestAttributes()
                .registerDestructionCallback(JobAnswers.class.getName(), action, RequestAttributes.SCOPE_REQUEST);
    }
}
