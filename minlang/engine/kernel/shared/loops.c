/* Compiles loops.h once for each instruction set. */
#define WITH_INTRINSICS
#include "field.h"

enum { AHEAD = 12 }; /* columns, by which cells are fetched before they are needed */

#define NAMED(name) name##_scalar
#define TARGET
#define LABEL "scalar"
#define V u64
#define WIDTH 1
#define IN_REGISTER(v) (void)(v)
#define SPREAD(x) ((u64)(x))
#define LOAD(at) (*(at))
#define STORE(at, v) (*(at) = (v))
#define LOAD_NARROW(at) ((u64) * (at))
#define STORE_NARROW(at, v) (*(at) = (u32)(v))
#define MULTIPLY(a, b) ((u64)(u32)(a) * (u32)(b))
#define TRIM(v, bound) ((v) < (bound) ? (v) : (v) - (bound))
#define MULTIPLY_SIGNED(a, b) ((u64)((int64_t)(int32_t)(a) * (int32_t)(b)))
#define CENTRE(v, bound) ((v) - (bound) + ((0 - ((v) >> 63)) & 2 * (bound)))
#define ZIP_FIRST(a, b) (a)
#define ZIP_SECOND(a, b) (b)
#include "loops.h"

#ifdef X86
typedef u64 Four __attribute__((vector_size(32), aligned(8), may_alias));
#define NAMED(name) name##_avx2
#define TARGET __attribute__((target("avx2")))
#define LABEL "avx2"
#define V Four
#define WIDTH 4
#define IN_REGISTER IN_VECTOR_REGISTER
#define SPREAD(x) ((V)_mm256_set1_epi64x((long long)(x)))
#define SPREAD_FACTOR(x) ((V)_mm256_set1_epi32((int)(x)))
#define LOAD(at) (*(const V *)(at))
#define STORE(at, v) (*(V *)(at) = (v))
#define LOAD_NARROW(at) ((V)_mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)(at))))
#define STORE_NARROW(at, v)                                                                                  \
    _mm_storeu_si128((__m128i *)(at), _mm256_castsi256_si128(_mm256_permutevar8x32_epi32(                    \
                                          (__m256i)(v), _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6))))
#define MULTIPLY(a, b) ((V)_mm256_mul_epu32((__m256i)(a), (__m256i)(b)))
#define TRIM(v, bound) ((V)_mm256_blendv_pd((__m256d)((v) - (bound)), (__m256d)(v), (__m256d)((v) - (bound))))
#define ZIP_HALF(a, b, half)                                                                                 \
    ((V)_mm256_permute2x128_si256(_mm256_unpacklo_epi64((__m256i)(a), (__m256i)(b)),                         \
                                  _mm256_unpackhi_epi64((__m256i)(a), (__m256i)(b)), half))
#define ZIP_FIRST(a, b) ZIP_HALF(a, b, 0x20)
#define ZIP_SECOND(a, b) ZIP_HALF(a, b, 0x31)
#define MULTIPLY_SIGNED(a, b) ((V)_mm256_mul_epi32((__m256i)(a), (__m256i)(b)))
#define CENTRE(v, bound) ((v) - (V)_mm256_blendv_pd((__m256d)(bound), (__m256d) - (bound), (__m256d)(v)))
#include "loops.h"

typedef u64 Eight __attribute__((vector_size(64), aligned(8), may_alias));
#define NAMED(name) name##_avx512
#define TARGET __attribute__((target("avx512f")))
#define LABEL "avx512"
#define V Eight
#define WIDTH 8
#define IN_REGISTER IN_VECTOR_REGISTER
#define SPREAD(x) ((V)_mm512_set1_epi64((long long)(x)))
#define SPREAD_FACTOR(x) ((V)_mm512_set1_epi32((int)(x)))
#define LOAD(at) (*(const V *)(at))
#define STORE(at, v) (*(V *)(at) = (v))
#define LOAD_NARROW(at) ((V)_mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)(at))))
#define STORE_NARROW(at, v) _mm256_storeu_si256((__m256i *)(at), _mm512_cvtepi64_epi32((__m512i)(v)))
#define MULTIPLY(a, b) ((V)_mm512_mul_epu32((__m512i)(a), (__m512i)(b)))
#define TRIM(v, bound) ((V)_mm512_min_epu64((__m512i)(v), (__m512i)((v) - (bound))))
#define ZIP_FROM(a, b, k)                                                                                    \
    ((V)_mm512_permutex2var_epi64((__m512i)(a), (__m512i)((V){0, 8, 1, 9, 2, 10, 3, 11} + (k)), (__m512i)(b)))
#define ZIP_FIRST(a, b) ZIP_FROM(a, b, 0)
#define ZIP_SECOND(a, b) ZIP_FROM(a, b, 4)
#define MULTIPLY_SIGNED(a, b) ((V)_mm512_mul_epi32((__m512i)(a), (__m512i)(b)))
#define CENTRE(v, bound) ((v) - (bound) + ((V)_mm512_srai_epi64((__m512i)(v), 63) & ((bound) + (bound))))
#include "loops.h"
#endif

const Loops *loops = &loops_scalar, *const scalar_loops = &loops_scalar;

const Loops *supported_loops(u32 rank)
{
#ifdef X86
    if (PROCESSOR_HAS("avx512f") && rank-- == 0) return &loops_avx512;
    if (PROCESSOR_HAS("avx2") && rank-- == 0) return &loops_avx2;
#endif
    return rank == 0 ? &loops_scalar : NULL;
}
