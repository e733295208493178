#include <FS.h>

namespace fs
{

namespace
{

std::string as_folder(const std::string &path)
{
    return path.back() == '/' ? path : path + '/';
}

} // namespace

void File::close()
{
    if (state)
        state->system = nullptr;
}

bool File::seek(uint32_t offset, SeekMode mode)
{
    size_t from = mode == SeekSet ? 0 : mode == SeekCur ? position() : size();
    uint32_t at = static_cast<uint32_t>(from) + offset;
    if (!is_file() || at > size())
        return false;
    state->at = at;
    return true;
}

size_t File::write(uint8_t value)
{
    if (!is_file() || !state->writes)
        return 0;
    state->at = state->appends ? size() : std::min(state->at, size());
    state->bytes->replace(state->at++, 1, 1, static_cast<char>(value));
    return 1;
}

int File::peek()
{
    return available() && state->reads ? static_cast<uint8_t>((*state->bytes)[state->at]) : -1;
}

int File::read()
{
    int value = peek();
    if (value >= 0)
        state->at++;
    return value;
}

File File::openNextFile(const char *mode)
{
    if (!isDirectory())
        return {};
    std::string folder = as_folder(state->path);
    auto &entries = state->system->entries;
    auto next = entries.upper_bound(std::max(state->last_listed, folder));
    for (; next != entries.end() && next->first.rfind(folder, 0) == 0; ++next) {
        if (next->first.find('/', folder.size()) == std::string::npos) {
            state->last_listed = next->first;
            return state->system->open(next->first.c_str(), mode);
        }
    }
    return {};
}

void File::rewindDirectory()
{
    if (isDirectory())
        state->last_listed.clear();
}

File FS::open(const String &path, const char *mode, bool)
{
    File file;
    if (!is_mounted || path[0] != '/')
        return file;
    std::string key = path.c_str();
    if (*mode != 'r' && key != "/" && !entries.count(key)) {
        mkdir(path.substring(0, path.lastIndexOf('/')));
        entries[key] = std::make_shared<std::string>();
    }
    if (key != "/" && !entries.count(key))
        return file;
    std::shared_ptr<std::string> bytes = key == "/" ? nullptr : entries[key];
    if (bytes && *mode == 'w')
        bytes->clear();
    bool updates = strchr(mode, '+');
    file.state = std::make_shared<File::open_file>(File::open_file{
        this, key, "", bytes, 0, *mode == 'r' || updates, *mode != 'r' || updates, *mode == 'a'});
    return file;
}

bool FS::rename(const String &from, const String &to)
{
    File file = open(from);
    if (!file.is_file() || !open(to, FILE_APPEND).is_file())
        return false;
    remove(from);
    entries[to.c_str()] = file.state->bytes;
    return true;
}

bool FS::mkdir(const String &path)
{
    if (!is_mounted || path[0] != '/' || path == "/")
        return false;
    for (int end = 1; (end = path.indexOf('/', end)) > 0; end++)
        entries.emplace(path.substring(0, end).c_str(), nullptr);
    return !entries.emplace(path.c_str(), nullptr).first->second;
}

size_t FS::usedBytes() const
{
    size_t used = 0;
    for (const auto &[path, bytes] : entries)
        used += bytes ? bytes->size() : 0;
    return used;
}

} // namespace fs
