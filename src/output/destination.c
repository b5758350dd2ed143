#include "output/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* These return 0 or an errno. */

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

/* A device or a pipe cannot be replaced. */
static int write_in_place(const char *path, GBytes *bytes)
{
    int file = open(path, O_WRONLY | O_CLOEXEC);
    return file < 0 ? errno : close_after(file, write_all(file, bytes));
}

/* `old` describes the file that is there, if one is. */
static int replace_file(const char *path, const struct stat *old, GBytes *bytes)
{
    if (old && access(path, W_OK) != 0)
        return errno;
    g_autofree char *temporary = g_strconcat(path, ".XXXXXX", NULL);
    int file = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (file < 0)
        return errno;
    int fault = write_all(file, bytes);
    if (!fault && ((old && fchmod(file, old->st_mode & 07777) != 0) || fsync(file) != 0))
        fault = errno;
    fault = close_after(file, fault);
    if (!fault && rename(temporary, path) != 0)
        fault = errno;
    if (fault)
        unlink(temporary);
    return fault;
}

static int write_file(const char *path, GBytes *bytes)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return replace_file(path, NULL, bytes);
    if (!S_ISREG(old.st_mode))
        return write_in_place(path, bytes);
    g_autofree char *behind_links = realpath(path, NULL);
    return behind_links ? replace_file(behind_links, &old, bytes) : errno;
}

bool destination_write(const char *path, GBytes *bytes, GError **error)
{
    bool standard = !path || strcmp(path, "-") == 0;
    int fault = standard ? write_all(STDOUT_FILENO, bytes) : write_file(path, bytes);
    if (fault)
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(fault), "cannot write %s: %s",
                    standard ? "standard output" : path, g_strerror(fault));
    return !fault;
}
