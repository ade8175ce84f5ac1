/* Puts numbers into words that mean the same on every system. */
#define SPEC_NAME(constant) if (value == constant) return #constant

/* For names that a library may lack: a list as written, and as expanded. A name that is not defined stays a word. */
#define SPEC_SPELLED(...) #__VA_ARGS__
#define SPEC_NAMES_AND_NUMBERS(...) {#__VA_ARGS__, SPEC_SPELLED(__VA_ARGS__)}

static const char *const spec_rarer_errors[2] = SPEC_NAMES_AND_NUMBERS(
    E2BIG, EADDRINUSE, EADDRNOTAVAIL, EADV, EAFNOSUPPORT, EALREADY, EAUTH, EBADE, EBADFD, EBADMSG, EBADR, EBADRPC,
    EBADRQC, EBADSLT, EBFONT, ECANCELED, ECAPMODE, ECHRNG, ECOMM, ECONNABORTED, ECONNREFUSED, ECONNRESET, EDEADLOCK,
    EDESTADDRREQ, EDOM, EDOOFUS, EDOTDOT, EDQUOT, EFBIG, EFTYPE, EHOSTDOWN, EHOSTUNREACH, EHWPOISON, EIDRM, EILSEQ,
    EINPROGRESS, EINTEGRITY, EIO, EISCONN, EISDIR, EISNAM, EKEYEXPIRED, EKEYREJECTED, EKEYREVOKED, EL2HLT, EL2NSYNC,
    EL3HLT, EL3RST, ELIBACC, ELIBBAD, ELIBEXEC, ELIBMAX, ELIBSCN, ELNRNG, ELOOP, EMEDIUMTYPE, EMLINK, EMSGSIZE,
    EMULTIHOP, ENAVAIL, ENEEDAUTH, ENETDOWN, ENETRESET, ENETUNREACH, ENOANO, ENOATTR, ENOBUFS, ENOCSI, ENODATA,
    ENODEV, ENOEXEC, ENOKEY, ENOLCK, ENOLINK, ENOMEDIUM, ENOMSG, ENONET, ENOPKG, ENOPROTOOPT, ENOSR, ENOSTR,
    ENOTBLK, ENOTCAPABLE, ENOTCONN, ENOTDIR, ENOTEMPTY, ENOTNAM, ENOTSOCK, ENOTTY, ENOTUNIQ, ENXIO, EOPNOTSUPP,
    EPFNOSUPPORT, EPIPE, EPROCLIM, EPROCUNAVAIL, EPROGMISMATCH, EPROGUNAVAIL, EPROTO, EPROTONOSUPPORT, EPROTOTYPE,
    EREMCHG, EREMOTE, EREMOTEIO, ERESTART, ERFKILL, EROFS, ERPCMISMATCH, ESHUTDOWN, ESOCKTNOSUPPORT, ESPIPE, ESRMNT,
    ESTALE, ESTRPIPE, ETIME, ETOOMANYREFS, ETXTBSY, EUCLEAN, EUNATCH, EUSERS, EWOULDBLOCK, EXDEV, EXFULL);
static const char *const spec_rarer_signals[2] = SPEC_NAMES_AND_NUMBERS(
    SIGCHLD, SIGCONT, SIGEMT, SIGIO, SIGPROF, SIGPWR, SIGSTKFLT, SIGSTOP, SIGSYS, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG,
    SIGVTALRM, SIGWINCH, SIGXCPU, SIGXFSZ);

static const char *spec_rarer_name(const char *const list[2], long long value) {
    static char name[32];
    for (const char *word = list[0], *number = list[1]; *word; word += strspn(word, ", ")) {
        char *end;
        int length = (int)strcspn(word, ",");
        long found = strtol(number + strspn(number, ", ("), &end, 0);
        end += strspn(end, " )");
        if (found > 0 && found == value && (*end == ',' || !*end)) return snprintf(name, sizeof name, "%.*s", length, word), name;
        word += length;
        number = end + strcspn(end, ",");
    }
    return NULL;
}

static const char *spec_error_name(long long value) {
    SPEC_NAME(EACCES); SPEC_NAME(EAGAIN); SPEC_NAME(EBADF); SPEC_NAME(EBUSY); SPEC_NAME(ECHILD);
    SPEC_NAME(EDEADLK); SPEC_NAME(EEXIST); SPEC_NAME(EFAULT); SPEC_NAME(EINTR); SPEC_NAME(EINVAL);
    SPEC_NAME(EMFILE); SPEC_NAME(ENAMETOOLONG); SPEC_NAME(ENFILE); SPEC_NAME(ENOENT); SPEC_NAME(ENOMEM);
    SPEC_NAME(ENOSPC); SPEC_NAME(ENOSYS); SPEC_NAME(ENOTSUP); SPEC_NAME(EOVERFLOW); SPEC_NAME(EPERM);
    SPEC_NAME(ERANGE); SPEC_NAME(ESRCH); SPEC_NAME(ETIMEDOUT);
#ifdef EOWNERDEAD
    SPEC_NAME(EOWNERDEAD); SPEC_NAME(ENOTRECOVERABLE);
#endif
    return spec_rarer_name(spec_rarer_errors, value);
}

static const char *spec_signal_name(long long value) {
    SPEC_NAME(SIGABRT); SPEC_NAME(SIGFPE); SPEC_NAME(SIGILL); SPEC_NAME(SIGINT); SPEC_NAME(SIGSEGV);
    SPEC_NAME(SIGTERM);
#ifdef SIGUSR1
    SPEC_NAME(SIGALRM); SPEC_NAME(SIGBUS); SPEC_NAME(SIGHUP); SPEC_NAME(SIGKILL); SPEC_NAME(SIGPIPE);
    SPEC_NAME(SIGQUIT); SPEC_NAME(SIGTRAP); SPEC_NAME(SIGUSR1); SPEC_NAME(SIGUSR2);
#endif
    return spec_rarer_name(spec_rarer_signals, value);
}

/* Any pointer below this was made from an integer. */
enum { SPEC_SMALL_POINTER = 65536, SPEC_KIB = 1024, SPEC_MIB = 1024 * 1024 };

static void spec_word(char *text, enum spec_convention convention, long long value) {
    const char *name = NULL, *format = "%ld";
    if (convention == AS_VOID) name = "";
    if (convention == AS_TRUTH && value) name = "nonzero";
    if (convention == AS_ERROR || convention == AS_ERRNO || convention == AS_HANDLE) name = spec_error_name(value);
    if (convention == AS_ERRNO && value < -1) {
        value = -value - 1;
        format = "%ld in place of -1";
    }
    if (convention == AS_THRD) name = spec_matching(spec_current->thrd_results, value);
    if (convention == AS_HANDLE && value == 0) name = "success";
    if (convention == AS_POINTER) {
        if (value < 0 || value >= SPEC_SMALL_POINTER) name = "an address";
        if (value == 0) name = "NULL";
        if (value == SPEC_VALUE(PTHREAD_CANCELED)) name = "PTHREAD_CANCELED";
    }
    if (convention == AS_SIZE && value > 0 && value % SPEC_KIB == 0) {
        int mebibytes = value % SPEC_MIB == 0;
        format = mebibytes ? "%ld MiB" : "%ld KiB";
        value /= mebibytes ? SPEC_MIB : SPEC_KIB;
    }
    if (convention == AS_STATUS) {
        name = spec_signal_name(value);
        format = value >= SPEC_EXITED ? "exit %ld" : "signal %ld";
        if (value >= SPEC_EXITED) value -= SPEC_EXITED;
    }
    if (name) snprintf(text, SPEC_TEXT, "%s", name);
    else snprintf(text, SPEC_TEXT, format, (long)value);
}
