import type { LocalFile } from 'colonnade'

/** Hands over the files that are dropped on the page or picked, each under its path within the folder given. */
export function onFiles(receive: (files: Promise<LocalFile[]>) => void): void {
  for (const picker of document.querySelectorAll<HTMLInputElement>('input[type=file]')) {
    picker.addEventListener('change', () => {
      receive(Promise.resolve([...(picker.files ?? [])]))
      // Or picking the same file again, once it is mended, would be no change.
      picker.value = ''
    })
  }

  const highlight = (isOn: boolean) => document.body.classList.toggle('dragging', isOn)
  addEventListener('dragenter', (event) => event.preventDefault())
  addEventListener('dragleave', () => highlight(false))
  addEventListener('dragover', (event) => {
    event.preventDefault()
    highlight(true)
  })
  addEventListener('drop', (event) => {
    event.preventDefault()
    highlight(false)
    // The items are gone once this handler returns, so none may wait for another.
    const items = [...(event.dataTransfer?.items ?? [])].filter((item) => item.kind === 'file')
    if (items.length > 0) receive(Promise.all(items.map(filesOf)).then((lists) => lists.flat()))
  })
}

async function filesOf(item: DataTransferItem): Promise<LocalFile[]> {
  const entry = item.webkitGetAsEntry()
  if (entry) return filesBelow(entry)
  const file = item.getAsFile()
  return file ? [file] : []
}

async function filesBelow(entry: FileSystemEntry): Promise<LocalFile[]> {
  if (entry.isFile) {
    const bytes = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
    return [{ name: entry.fullPath, bytes }]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const children: FileSystemEntry[] = []
  // A folder comes in batches, and an empty one ends it.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (batch.length === 0) return (await Promise.all(children.map(filesBelow))).flat()
    children.push(...batch)
  }
}
