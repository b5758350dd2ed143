#include "output/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40
};

/* The functions that write return 0 or an errno. */

static int write_all(int file, GBytes *bytes)
{
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    for (size_t done = 0; done < size;) {
        ssize_t written = write(file, data + done, size - done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += MAX(written, 0);
    }
    return 0;
}

static int close_after(int file, int fault)
{
    return close(file) != 0 && !fault ? errno : fault;
}

static int write_in_place(const char *path, int flags, GBytes *bytes)
{
    int file = open(path, O_WRONLY | O_CLOEXEC | flags);
    return file < 0 ? errno : close_after(file, write_all(file, bytes));
}

/* The owner comes first, since a change of owner clears the set-user-ID bit. */
static int copy_attributes(int file, const struct stat *old)
{
    struct stat new;
    if (fstat(file, &new) != 0)
        return errno;
    bool has_owner = new.st_uid == old->st_uid &&new.st_gid == old->st_gid;
    if (!has_owner && fchown(file, old->st_uid, old->st_gid) != 0)
        return errno == EINVAL ? EPERM : errno; /* an owner from outside this user namespace */
    return fchmod(file, old->st_mode & 07777) != 0 ? errno : 0;
}

/* `old` describes the file that is there, if one is. */
static int replace_file(const char *path, const struct stat *old, GBytes *bytes)
{
    g_autofree char *temporary = g_strconcat(path, ".XXXXXX", NULL);
    int file = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (file < 0)
        return errno;
    int fault = write_all(file, bytes);
    if (!fault && old)
        fault = copy_attributes(file, old);
    if (!fault && fsync(file) != 0)
        fault = errno;
    fault = close_after(file, fault);
    if (!fault && rename(temporary, path) != 0)
        fault = errno;
    if (fault)
        unlink(temporary);
    return fault;
}

/* A file is overwritten if it has other names, or if this user may write it but cannot make
 * another like it: one with that owner, or one in that folder. */
static int write_regular_file(const char *path, const struct stat *old, GBytes *bytes)
{
    if (access(path, W_OK) != 0)
        return errno;
    if (old->st_nlink > 1)
        return write_in_place(path, O_TRUNC, bytes);
    int fault = replace_file(path, old, bytes);
    return fault == EPERM || fault == EACCES ? write_in_place(path, O_TRUNC, bytes) : fault;
}

/* The descriptor that a path such as /dev/fd/1 names, or -1. */
static int descriptor_named(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real_folder = realpath(folder, NULL);
    g_autofree char *descriptors = realpath("/dev/fd", NULL);
    guint64 number = 0;
    bool is_descriptor = descriptors && g_strcmp0(real_folder, descriptors) == 0 &&
                         g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL);
    return is_descriptor ? (int)number : -1;
}

/* NULL if the path is no link. What it leads to need not exist. */
static char *link_target(const char *path)
{
    char *target = g_file_read_link(path, NULL);
    if (!target || g_path_is_absolute(target))
        return target;
    g_autofree char *relative = target;
    g_autofree char *folder = g_path_get_dirname(path);
    return g_build_filename(folder, relative, NULL);
}

/* Links are followed one at a time, since /dev/stdout leads through a descriptor to its file, and
 * only the descriptor knows where the shell is writing in that. */
static int write_file(const char *path, unsigned links, GBytes *bytes)
{
    int descriptor = descriptor_named(path);
    if (descriptor >= 0)
        return write_all(descriptor, bytes);
    g_autofree char *target = link_target(path);
    if (target)
        return links == MOST_LINKS ? ELOOP : write_file(target, links + 1, bytes);
    struct stat old;
    if (stat(path, &old) != 0)
        return replace_file(path, NULL, bytes);
    return S_ISREG(old.st_mode) ? write_regular_file(path, &old, bytes)
                                : write_in_place(path, 0, bytes);
}

bool destination_write(const char *path, GBytes *bytes, GError **error)
{
    bool standard = !path || strcmp(path, "-") == 0;
    int fault = standard ? write_all(STDOUT_FILENO, bytes) : write_file(path, 0, bytes);
    if (fault)
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(fault), "cannot write %s: %s",
                    standard ? "standard output" : path, g_strerror(fault));
    return !fault;
}
