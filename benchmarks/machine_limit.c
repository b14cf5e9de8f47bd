/* Prints how many 32-bit entries a second one core can read from a buffer of argv[1] bytes,
 * and how many 32 x 32 -> 64 bit multiply-adds its vector units can do. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined(__AVX512F__)
#include <immintrin.h>
typedef uint64_t V __attribute__((vector_size(64)));
#define MULTIPLY(a, b) ((V)_mm512_mul_epu32((__m512i)(a), (__m512i)(b)))
#elif defined(__AVX2__)
#include <immintrin.h>
typedef uint64_t V __attribute__((vector_size(32)));
#define MULTIPLY(a, b) ((V)_mm256_mul_epu32((__m256i)(a), (__m256i)(b)))
#else
typedef uint64_t V __attribute__((vector_size(16)));
#define MULTIPLY(a, b) (((a) & 0xffffffffu) * ((b) & 0xffffffffu))
#endif

enum { CHAINS = 12 };
volatile V sink;

static double now(void) { return (double)clock() / CLOCKS_PER_SEC; }

int main(int argc, char **argv)
{
    size_t count = (argc > 1 ? strtoul(argv[1], NULL, 10) : 1 << 20) / sizeof(V) / 4 * 4, rounds = 200000000 / count + 1;
    V *buffer = memset(aligned_alloc(64, count * sizeof(V)), 1, count * sizeof(V));
    double start = now();
    for (size_t round = 0; round < rounds; round++) {
        V a = sink, b = a, c = a, d = a;
        for (size_t k = 0; k < count; k += 4) a += buffer[k], b += buffer[k + 1], c += buffer[k + 2], d += buffer[k + 3];
        sink = a + b + c + d;
    }
    printf("%g\n", (double)(rounds * count * sizeof(V) / 4) / (now() - start));

    V sums[CHAINS], factor = sink;
    for (int k = 0; k < CHAINS; k++) sums[k] = sink;
    start = now();
    for (rounds = 0; rounds < 100000000; rounds++)
        for (int k = 0; k < CHAINS; k++) sums[k] += MULTIPLY(sums[k], factor);
    for (int k = 0; k < CHAINS; k++) sink = sums[k];
    printf("%g\n", (double)(rounds * CHAINS * sizeof(V) / 8) / (now() - start));
    return 0;
}
