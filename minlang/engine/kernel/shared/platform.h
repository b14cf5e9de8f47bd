/* All that differs between systems and processors: threads, atomics, intrinsics and long products. */
#pragma once
#include <stdatomic.h>
#include <stdint.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define UNROLLED_FOR _Pragma("GCC unroll 16") for
#define PREFETCH(address) __builtin_prefetch(address)
#define LOWEST_BIT(word) ((uint32_t)__builtin_ctzll(word))

#ifdef __x86_64__
#define X86
#define IN_VECTOR_REGISTER(v) __asm__("" : "+v"(v)) /* stops the compiler from reloading or spilling it */
#define PROCESSOR_HAS(feature) __builtin_cpu_supports(feature)
#endif

/* The system's headers are large and take common names, so only the file that needs them asks for them. */
#if defined(X86) && defined(WITH_INTRINSICS)
#include <immintrin.h>
#endif

/* Adds a * b to a number of three words, the least first. */
ALWAYS_INLINE void multiply_add(uint64_t *low, uint64_t *middle, uint64_t *high, uint64_t a, uint64_t b)
{
#ifdef X86 /* compilers do not find the chain of carries */
    __asm__("mulq %4; addq %%rax, %0; adcq %%rdx, %1; adcq $0, %2"
            : "+r"(*low), "+r"(*middle), "+r"(*high), "+a"(a)
            : "rm"(b)
            : "rdx", "cc");
#else
    __extension__ unsigned __int128 product = (unsigned __int128)a * b + *low;
    uint64_t carry = (uint64_t)(product >> 64);
    *low = (uint64_t)product, *middle += carry, *high += *middle < carry;
#endif
}

#ifdef WITH_THREADS
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <process.h>

typedef HANDLE Thread;
#define THREAD_MAIN(name, argument) static unsigned __stdcall name(void *argument)

static inline int thread_start(Thread *thread, unsigned(__stdcall *life)(void *), void *argument)
{
    return (*thread = (HANDLE)_beginthreadex(NULL, 0, life, argument, 0, NULL)) != NULL;
}
static inline void thread_join(Thread thread) { WaitForSingleObject(thread, INFINITE), CloseHandle(thread); }
static inline void thread_yield(void) { SwitchToThread(); }
static inline void thread_nap(void) { Sleep(1); }
#else
#include <pthread.h>
#include <sched.h>
#include <time.h>

typedef pthread_t Thread;
#define THREAD_MAIN(name, argument) static void *name(void *argument)

static inline int thread_start(Thread *thread, void *(*life)(void *), void *argument)
{
    return !pthread_create(thread, NULL, life, argument);
}
static inline void thread_join(Thread thread) { pthread_join(thread, NULL); }
static inline void thread_yield(void) { sched_yield(); }
static inline void thread_nap(void) { nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL); }
#endif
#endif
