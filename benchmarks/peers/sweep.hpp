// What the C++ peers share: the two models in the units of their workloads, and the loop over a sweep.
#pragma once
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string_view>

// stiff-sweep.yaml: C_A, C_B and C_C in mol/L against t in s. The input is k1.
struct Robertson {
    static constexpr double end = 1e5;
    static constexpr double first_step = 1e-4;
    static constexpr int answer = 0;
    double k1;

    std::array<double, 3> start() const { return {1, 0, 0}; }

    template <class In, class Out> void slopes(const In& c, Out& f) const {
        const double r1 = k1 * c[0], r2 = 1e4 * c[1] * c[2], r3 = 3e7 * c[1] * c[1];
        f[0] = r2 - r1;
        f[1] = r1 - r2 - r3;
        f[2] = r3;
    }

    template <class In, class Matrix> void jacobian(const In& c, Matrix& j) const {
        j(0, 0) = -k1;
        j(0, 1) = 1e4 * c[2];
        j(0, 2) = 1e4 * c[1];
        j(1, 0) = k1;
        j(1, 1) = -1e4 * c[2] - 6e7 * c[1];
        j(1, 2) = -1e4 * c[1];
        j(2, 0) = 0;
        j(2, 1) = 6e7 * c[1];
        j(2, 2) = 0;
    }
};

// cooled-tube-sweep.yaml: C_A and C_B in mol/L and T in K against the space time in s. The input is the feed's T.
struct CooledTube {
    static constexpr double end = 200;
    static constexpr double first_step = 1;
    static constexpr int answer = 1;
    double feed_temperature;

    std::array<double, 3> start() const { return {2, 0, feed_temperature}; }

    template <class In, class Out> void slopes(const In& y, Out& f) const {
        const double coldness = (1 / y[2] - 1 / 320.0) * (1 / 8.31446261815324);
        const double r1 = 0.01 * std::exp(-60e3 * coldness) * y[0], r2 = 0.001 * std::exp(-80e3 * coldness) * y[1];
        f[0] = -r1;
        f[1] = r1 - r2;
        f[2] = (80e3 * r1 + 60e3 * r2 + 100 * (320 - y[2])) * (1 / 4000.0);
    }
};

// The command line of every peer: WORKLOAD FROM TO POINTS RTOL ATOL FILE.csv
struct Sweep {
    std::string_view workload;
    double from, to;
    long points;
    double rtol, atol;
    const char* path;

    static Sweep parse(int count, char** words) {
        if (count != 8) {
            std::fprintf(stderr, "usage: %s WORKLOAD FROM TO POINTS RTOL ATOL FILE.csv\n", words[0]);
            std::exit(2);
        }
        auto number = [&](int k) { return std::atof(words[k]); };
        return {words[1], number(2), number(3), std::atol(words[4]), number(5), number(6), words[7]};
    }

    // Rows have twelve digits, as Retort's do. to_chars is several times as fast as printf.
    template <class Solve> int run(Solve solve) const {
        std::FILE* file = std::fopen(path, "w");
        if (!file) {
            std::perror(path);
            return 2;
        }
        std::fputs("input,answer\n", file);
        for (long i = 0; i < points; i++) {
            const double input = points > 1 ? from + (to - from) * i / (points - 1) : from;
            const double answer = solve(input);
            if (!std::isfinite(answer))
                return 3;
            char row[64];
            char* next = std::to_chars(row, row + 30, input, std::chars_format::general, 12).ptr;
            *next++ = ',';
            next = std::to_chars(next, next + 30, answer, std::chars_format::general, 12).ptr;
            *next++ = '\n';
            std::fwrite(row, 1, next - row, file);
        }
        return std::fclose(file) == 0 ? 0 : 2;
    }
};
