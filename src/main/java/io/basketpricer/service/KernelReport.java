package io.basketpricer.service;

import io.basketpricer.numerics.kernel.Simd;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.actuate.info.Info;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.stereotype.Component;

/** Says, in the start-up log and under /actuator/info, which kernels this JVM runs. */
@Component
final class KernelReport implements InfoContributor {
    private static final Logger LOG = LoggerFactory.getLogger(KernelReport.class);

    KernelReport() {
        if (Simd.available()) {
            LOG.info("Kernels: vector, on the JDK's Vector API");
        } else {
            LOG.info("Kernels: plain loops. Start java with --add-modules=jdk.incubator.vector for faster ones");
        }
    }

    @Override
    public void contribute(Info.Builder info) {
        info.withDetail("kernels", Simd.available() ? "vector" : "plain");
    }
}
